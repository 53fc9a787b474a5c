<instance format="XCSP3" type="CSP" note="Three dice. The second beats the first, and with the third it makes 10 or more.">
  <variables>
    <var id="a"> 1..6 </var>
    <var id="b"> 1..6 </var>
    <var id="c"> 1..6 </var>
  </variables>
  <constraints>
    <intension> lt(a,b) </intension>
    <intension> ge(add(b,c),10) </intension>
  </constraints>
</instance>
