<?xml version="1.0" encoding="UTF-8"?>
{%- autoescape true %}
<feed xmlns="http://www.w3.org/2005/Atom">
  <id>{{ galley.feed.url }}</id>
  <title>{{ galley.feed.title }}</title>
  <updated>{{ galley.feed.updated.isoformat() }}</updated>
  {%- for author in galley.feed.authors %}
  <author><name>{{ author.name }}</name>
    {%- if author.email %}<email>{{ author.email }}</email>{% endif %}
    {%- if author.uri %}<uri>{{ author.uri }}</uri>{% endif %}</author>
  {%- endfor %}
  <link rel="self" type="application/atom+xml" href="{{ galley.feed.url }}"/>
  <link rel="alternate" type="text/html" href="{{ galley.feed.home }}"/>
  {%- for entry in galley.entries %}
  <entry>
    <id>{{ entry.id }}</id>
    <title>{{ entry.title }}</title>
    <published>{{ entry.published.isoformat() }}</published>
    <updated>{{ entry.updated.isoformat() }}</updated>
    {%- for author in entry.authors %}
    <author><name>{{ author.name }}</name>
      {%- if author.email %}<email>{{ author.email }}</email>{% endif %}
      {%- if author.uri %}<uri>{{ author.uri }}</uri>{% endif %}</author>
    {%- endfor %}
    {%- for category in entry.categories %}
    <category term="{{ category }}"/>
    {%- endfor %}
    <link rel="alternate" type="text/html" href="{{ entry.url }}"/>
    {%- if entry.summary %}
    <summary>{{ entry.summary }}</summary>
    {%- endif %}
    <content type="html">{{ entry.content }}</content>
  </entry>
  {%- endfor %}
</feed>
{%- endautoescape %}

