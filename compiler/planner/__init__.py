"""The planner: it chooses a route, and the sizes that tables serve. It writes no source."""
