<instance format="XCSP3" type="CSP" note="a, b, c and d must all differ; e only looks on.">
  <variables>
    <var id="a"> 0 1 </var>
    <var id="e"> 0 1 </var>
    <var id="b"> 0..2 </var>
    <var id="c"> 0..2 </var>
    <var id="d"> 0..2 </var>
  </variables>
  <constraints>
    <intension> ne(a,b) </intension>
    <intension> ne(a,c) </intension>
    <intension> ne(a,d) </intension>
    <intension> ne(b,c) </intension>
    <intension> ne(b,d) </intension>
    <intension> ne(c,d) </intension>
    <intension> le(e,a) </intension>
  </constraints>
</instance>
