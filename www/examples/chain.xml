<instance format="XCSP3" type="CSP" note="Three numbers, each well below the next.">
  <variables>
    <var id="x"> 1..5 </var>
    <var id="y"> 1..5 </var>
    <var id="z"> 1..5 </var>
  </variables>
  <constraints>
    <intension> lt(x,y) </intension>
    <intension> le(add(y,2),z) </intension>
  </constraints>
</instance>
