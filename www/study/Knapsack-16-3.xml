<instance format="XCSP3" type="COP" note="Choose among 16 random items for the most value, within 3 capacities.">
  <variables>
    <array id="x" size="[16]"> 0 1 </array>
  </variables>
  <constraints>
    <sum><list> x[] </list><coeffs> 13 41 59 56 53 9 21 12 36 53 33 35 46 29 55 18 </coeffs><condition> (le,284) </condition></sum>
    <sum><list> x[] </list><coeffs> 11 36 6 58 29 32 43 53 54 5 49 33 22 51 56 19 </coeffs><condition> (le,278) </condition></sum>
    <sum><list> x[] </list><coeffs> 42 11 25 6 6 6 46 39 5 29 48 18 32 51 6 38 </coeffs><condition> (le,204) </condition></sum>
  </constraints>
  <objectives>
    <maximize type="sum"><list> x[] </list><coeffs> 29 53 44 55 46 22 47 41 52 36 67 42 42 43 52 42 </coeffs></maximize>
  </objectives>
</instance>
