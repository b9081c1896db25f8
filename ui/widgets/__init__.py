"""What all pages use: fields, text and progress."""
