<instance format="XCSP3" type="CSP" note="Four jobs share three workers. Each variable is the start of a job.">
  <variables>
    <var id="cut"> 1..2 </var>
    <var id="weld"> 0..6 </var>
    <var id="paint"> 6..10 </var>
    <var id="sweep"> 0..10 </var>
  </variables>
  <constraints>
    <cumulative>
      <origins> cut weld paint sweep </origins>
      <lengths> 4 3 2 2 </lengths>
      <heights> 2 2 2 1 </heights>
      <condition> (le,3) </condition>
    </cumulative>
  </constraints>
</instance>
