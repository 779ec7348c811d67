"""What a metering system's export says about its numbers: what they measure, in which direction, at what scale."""
