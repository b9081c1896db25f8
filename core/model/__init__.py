"""What a problem is, how a week of trading goes, and what an answer looks like."""
