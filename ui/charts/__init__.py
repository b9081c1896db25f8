"""Chart builders. Each returns a `Figure`, and `figure.show` draws it."""
