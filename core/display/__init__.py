"""Pictures of laminations, and runs of Algorithm 9 as text, JSON and web pages.

Start with `drawing` for pictures and `narration` for runs. No count or proof depends on this.
"""
