"""The route whose cost follows the number of terms, and not the degree."""
