"""What the pages share: state, forms, wording and charts."""
