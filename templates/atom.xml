<?xml version="1.0" encoding="UTF-8"?>
{%- autoescape true %}
<feed xmlns="http://www.w3.org/2005/Atom">
  <id>{{ galley.feed.url }}</id>
  <title>{{ galley.feed.title }}</title>
  <updated>{{ galley.feed.updated.isoformat() }}</updated>
  <author><name>{{ galley.feed.author }}</name></author>
  <link rel="self" type="application/atom+xml" href="{{ galley.feed.url }}"/>
  <link rel="alternate" type="text/html" href="{{ galley.feed.home }}"/>
  {%- for entry in galley.entries %}
  <entry>
    <id>{{ entry.id }}</id>
    <title>{{ entry.title }}</title>
    <published>{{ entry.published.isoformat() }}</published>
    <updated>{{ entry.updated.isoformat() }}</updated>
    {%- if entry.author %}
    <author><name>{{ entry.author }}</name></author>
    {%- endif %}
    <link rel="alternate" type="text/html" href="{{ entry.url }}"/>
    {%- if entry.summary %}
    <summary>{{ entry.summary }}</summary>
    {%- endif %}
    <content type="html">{{ entry.content }}</content>
  </entry>
  {%- endfor %}
</feed>
{%- endautoescape %}

