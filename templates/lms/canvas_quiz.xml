{% macro material(markup) %}<material><mattext texttype="text/html">{{ markup | trim | forceescape }}</mattext></material>{% endmacro %}
{% macro field(label, entry) %}<qtimetadatafield><fieldlabel>{{ label }}</fieldlabel><fieldentry>{{ entry }}</fieldentry></qtimetadatafield>{% endmacro %}
{% macro full_marks() %}<setvar action="Set" varname="SCORE">100</setvar>{% endmacro %}
{% macro item(ident, question) %}
{% set blank = question.blank %}
<item ident="{{ ident }}" title="{{ question.title }}">
  <itemmetadata><qtimetadata>
    {{ field("question_type", "text_only_question" if not blank else "multiple_choice_question" if blank.choices else "numerical_question") }}
    {{ field("points_possible", question.points | decimal) }}
    {{ field("assessment_question_identifierref", ident ~ "_bank") }}
  </qtimetadata></itemmetadata>
  <presentation>
    {{ material(question.text) }}
    {% if blank and blank.choices %}
    <response_lid ident="response1" rcardinality="Single"><render_choice>
      {% for choice in blank.choices %}
      <response_label ident="{{ ident }}_{{ loop.index }}">{{ material(html.option(choice)) }}</response_label>
      {% endfor %}
    </render_choice></response_lid>
    {% elif blank %}
    <response_str ident="response1" rcardinality="Single">
      <render_fib fibtype="Decimal"><response_label ident="answer1"/></render_fib>
    </response_str>
    {% endif %}
  </presentation>
  {% if blank %}
  <resprocessing>
    <outcomes><decvar maxvalue="100" minvalue="0" varname="SCORE" vartype="Decimal"/></outcomes>
    {% if question.solution | trim %}
    <respcondition continue="Yes">
      <conditionvar><other/></conditionvar>
      <displayfeedback feedbacktype="Response" linkrefid="general_fb"/>
    </respcondition>
    {% endif %}
    {% for choice in blank.choices %}
    {% if choice.feedback %}
    <respcondition continue="Yes">
      <conditionvar><varequal respident="response1">{{ ident }}_{{ loop.index }}</varequal></conditionvar>
      <displayfeedback feedbacktype="Response" linkrefid="{{ ident }}_{{ loop.index }}_fb"/>
    </respcondition>
    {% endif %}
    {% endfor %}
    {% for choice in blank.choices %}
    {% if choice.is_right %}
    <respcondition continue="No">
      <conditionvar><varequal respident="response1">{{ ident }}_{{ loop.index }}</varequal></conditionvar>
      {{ full_marks() }}
    </respcondition>
    {% endif %}
    {% endfor %}
    {# Canvas takes every numeric condition for a right answer, so mistakes have none. #}
    {% for range in blank.sound %}
    <respcondition continue="No">
      <conditionvar><vargte respident="response1">{{ range.low | decimal }}</vargte><varlte respident="response1">{{ range.high | decimal }}</varlte></conditionvar>
      {{ full_marks() }}
    </respcondition>
    {% endfor %}
  </resprocessing>
  {% if question.solution | trim %}
  <itemfeedback ident="general_fb"><flow_mat>{{ material(question.solution) }}</flow_mat></itemfeedback>
  {% endif %}
  {% for choice in blank.choices %}
  {% if choice.feedback %}
  <itemfeedback ident="{{ ident }}_{{ loop.index }}_fb"><flow_mat>{{ material(html.prose(choice.feedback)) }}</flow_mat></itemfeedback>
  {% endif %}
  {% endfor %}
  {% endif %}
</item>
{% endmacro %}
<?xml version="1.0" encoding="UTF-8"?>
<questestinterop xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://www.imsglobal.org/xsd/ims_qtiasiv1p2 http://www.imsglobal.org/xsd/ims_qtiasiv1p2p1.xsd">
<assessment ident="{{ ident }}" title="{{ title }}">
<qtimetadata>{{ field("cc_maxattempts", 1) }}</qtimetadata>
<section ident="root_section">
{% for group in groups %}
{% set within = ident ~ "_" ~ loop.index %}
{% if group.title %}
<section ident="{{ within }}" title="{{ group.title }}">
<selection_ordering><selection>
  <selection_number>1</selection_number>
  <selection_extension><points_per_item>{{ group.points | decimal }}</points_per_item></selection_extension>
</selection></selection_ordering>
{% endif %}
{% for question in group.questions %}{{ item(within ~ "_" ~ loop.index, question) }}{% endfor %}
{% if group.title %}
</section>
{% endif %}
{% endfor %}
</section>
</assessment>
</questestinterop>
