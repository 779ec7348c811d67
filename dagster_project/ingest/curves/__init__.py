"""Values over time, as meter readings and regional load come: their layouts, stamps and quantities."""
