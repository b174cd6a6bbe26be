"""Reactive compensation, judged by cost-efficiency."""
