<instance format="XCSP3" type="COP" note="Choose among 30 random items for the most value, within 5 capacities.">
  <variables>
    <array id="x" size="[30]"> 0 1 </array>
  </variables>
  <constraints>
    <sum><list> x[] </list><coeffs> 20 42 39 13 28 43 35 45 42 9 43 5 58 35 21 40 19 17 50 35 39 58 40 35 30 45 60 14 19 45 </coeffs><condition> (le,512) </condition></sum>
    <sum><list> x[] </list><coeffs> 14 60 38 29 52 5 47 54 9 15 53 42 7 24 54 6 57 60 22 35 43 51 29 50 55 32 30 51 56 41 </coeffs><condition> (le,560) </condition></sum>
    <sum><list> x[] </list><coeffs> 33 13 28 11 7 13 36 18 21 48 32 54 45 59 24 31 37 58 29 41 27 39 42 31 42 19 26 48 6 59 </coeffs><condition> (le,488) </condition></sum>
    <sum><list> x[] </list><coeffs> 22 43 47 49 15 49 60 25 39 41 41 11 50 46 18 45 58 41 22 23 12 9 35 59 45 35 10 27 56 9 </coeffs><condition> (le,521) </condition></sum>
    <sum><list> x[] </list><coeffs> 31 14 6 23 32 54 31 60 12 7 43 44 53 7 29 50 42 26 40 22 37 20 7 24 5 9 11 43 39 7 </coeffs><condition> (le,414) </condition></sum>
  </constraints>
  <objectives>
    <maximize type="sum"><list> x[] </list><coeffs> 30 47 40 44 34 36 63 41 34 34 53 35 54 46 43 50 54 60 51 52 48 38 49 64 51 36 40 56 58 54 </coeffs></maximize>
  </objectives>
</instance>
