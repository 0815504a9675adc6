"""Pictures of objects and of the law of sizes. matplotlib is imported only when one is made."""
