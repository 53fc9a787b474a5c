<instance format="XCSP3" type="CSP" note="Three tasks take turns on one machine. Each variable is the start of a task.">
  <variables>
    <var id="a"> 1..4 </var>
    <var id="b"> 1..5 </var>
    <var id="c"> 0..9 </var>
  </variables>
  <constraints>
    <noOverlap>
      <origins> a b c </origins>
      <lengths> 3 2 3 </lengths>
    </noOverlap>
  </constraints>
</instance>
