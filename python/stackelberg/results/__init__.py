"""What the calls return, in the model's own names and senses."""
