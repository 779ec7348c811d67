"""Speed and memory, measured through the `settle` command on synthetic workspaces."""
