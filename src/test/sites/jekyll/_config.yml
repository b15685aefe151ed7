title: Walks
permalink: /:categories/:year/:title/
exclude: [todo.md]
