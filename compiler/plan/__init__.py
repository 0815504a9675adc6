"""The plan: values, to a route and its constants. Every decision is made here."""
