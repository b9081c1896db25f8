"""Ways of finding an order, and of judging one."""
