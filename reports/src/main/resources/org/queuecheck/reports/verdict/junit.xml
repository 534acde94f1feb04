{% macro counts(suite) -%}
name="{{ suite.name }}" tests="{{ suite.cases.size }}" failures="{{ suite.failures }}" errors="0" skipped="{{ suite.skipped }}"
{%- endmacro -%}
<?xml version="1.0" encoding="UTF-8"?>
<testsuites {{ counts(all) }}>
{%- for suite in suites %}
  <testsuite {{ counts(suite) }}>
{%- for test in suite.cases %}
    <testcase name="{{ test.name }}" classname="{{ test.suite }}">
{%- if test.standing.name == "FAILED" %}
      <failure message="{{ test.message }}">{{ test.details | escape("lines") }}</failure>
{%- elseif test.standing.name == "UNDECIDED" %}
      <skipped message="{{ test.message }}">{{ test.details | escape("lines") }}</skipped>
{%- else %}
      <system-out>{{ test.details | escape("lines") }}</system-out>
{%- endif %}
    </testcase>
{%- endfor %}
  </testsuite>
{%- endfor %}
</testsuites>
