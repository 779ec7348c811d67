"""What people read from a published warehouse."""
