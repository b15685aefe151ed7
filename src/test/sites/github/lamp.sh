echo "No page links to this, so it is not published."
