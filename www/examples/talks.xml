<instance format="XCSP3" type="CSP" note="Six talks in six slots. Each speaker can make only some of them.">
  <variables>
    <var id="a"> 1 2 </var>
    <var id="b"> 1 2 </var>
    <var id="c"> 2 3 4 </var>
    <var id="d"> 3 4 5 </var>
    <var id="e"> 3 4 5 </var>
    <var id="f"> 4 5 6 </var>
  </variables>
  <constraints>
    <allDifferent> a b c d e f </allDifferent>
  </constraints>
</instance>
