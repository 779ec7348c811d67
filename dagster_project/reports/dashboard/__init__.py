"""The dashboard: a Streamlit app for a month's work, and for reading the published warehouse."""
