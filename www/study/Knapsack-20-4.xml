<instance format="XCSP3" type="COP" note="Choose among 20 random items for the most value, within 4 capacities.">
  <variables>
    <array id="x" size="[20]"> 0 1 </array>
  </variables>
  <constraints>
    <sum><list> x[] </list><coeffs> 60 59 8 10 10 28 58 15 52 56 47 59 24 21 43 18 43 7 42 48 </coeffs><condition> (le,354) </condition></sum>
    <sum><list> x[] </list><coeffs> 15 32 45 30 56 51 60 37 28 39 33 37 22 7 60 6 28 34 25 29 </coeffs><condition> (le,337) </condition></sum>
    <sum><list> x[] </list><coeffs> 32 38 15 40 16 20 19 6 16 25 16 13 37 37 28 37 48 40 16 33 </coeffs><condition> (le,266) </condition></sum>
    <sum><list> x[] </list><coeffs> 55 31 52 38 53 28 55 42 27 28 59 33 15 53 30 50 52 34 46 38 </coeffs><condition> (le,409) </condition></sum>
  </constraints>
  <objectives>
    <maximize type="sum"><list> x[] </list><coeffs> 47 55 38 44 49 47 73 36 51 51 52 46 42 52 57 50 56 43 53 44 </coeffs></maximize>
  </objectives>
</instance>
