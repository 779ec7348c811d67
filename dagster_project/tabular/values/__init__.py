"""Text cells to typed values. What is already regular is converted in bulk; the rest once for each distinct text."""
