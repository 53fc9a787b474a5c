<instance format="XCSP3" type="CSP" note="Each letter is a different digit.">
  <variables>
    <var id="S"> 1..9 </var>
    <var id="E"> 0..9 </var>
    <var id="N"> 0..9 </var>
    <var id="D"> 0..9 </var>
    <var id="M"> 1..9 </var>
    <var id="O"> 0..9 </var>
    <var id="R"> 0..9 </var>
    <var id="Y"> 0..9 </var>
  </variables>
  <constraints>
    <allDifferent> S E N D M O R Y </allDifferent>
    <sum>
      <list> S E N D M O R Y </list>
      <coeffs> 1000 91 -90 1 -9000 -900 10 -1 </coeffs>
      <condition> (eq,0) </condition>
    </sum>
  </constraints>
</instance>
