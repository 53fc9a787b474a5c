<instance format="XCSP3" type="COP" note="Take the items worth most that weigh 10 at most.">
  <variables>
    <array id="take" size="[5]"> 0 1 </array>
  </variables>
  <constraints>
    <sum><list> take[] </list><coeffs> 5 4 6 3 2 </coeffs><condition> (le,10) </condition></sum>
  </constraints>
  <objectives>
    <maximize type="sum"><list> take[] </list><coeffs> 8 7 12 4 3 </coeffs></maximize>
  </objectives>
</instance>
