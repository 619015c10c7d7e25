"""The subject. Each chapter is one folder, which the engine finds through an entry point."""
