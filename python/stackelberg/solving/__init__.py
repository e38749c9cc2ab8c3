"""The questions: solve, verify, respond, satisfaction and compromise."""
