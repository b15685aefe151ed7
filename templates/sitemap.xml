<?xml version="1.0" encoding="UTF-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
{%- for entry in galley.entries %}
  <url>
    <loc>{{ entry.url | e }}</loc>
    {%- if entry.updated %}
    <lastmod>{{ entry.updated.date() }}</lastmod>
    {%- endif %}
  </url>
{%- endfor %}
</urlset>

