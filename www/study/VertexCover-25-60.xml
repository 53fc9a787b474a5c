<instance format="XCSP3" type="COP" note="The lightest set of vertices that touches all 60 edges of a random graph.">
  <variables>
    <array id="x" size="[25]"> 0 1 </array>
  </variables>
  <constraints>
    <group>
      <intension> or(%0,%1) </intension>
      <args>x[0] x[2]</args><args>x[0] x[5]</args><args>x[0] x[12]</args><args>x[0] x[14]</args>
      <args>x[0] x[15]</args><args>x[0] x[16]</args><args>x[0] x[18]</args><args>x[1] x[10]</args>
      <args>x[2] x[4]</args><args>x[2] x[7]</args><args>x[2] x[8]</args><args>x[2] x[16]</args><args>x[2] x[17]</args>
      <args>x[2] x[24]</args><args>x[3] x[23]</args><args>x[4] x[10]</args><args>x[4] x[12]</args>
      <args>x[4] x[22]</args><args>x[5] x[6]</args><args>x[5] x[8]</args><args>x[5] x[9]</args><args>x[5] x[13]</args>
      <args>x[5] x[14]</args><args>x[5] x[15]</args><args>x[5] x[20]</args><args>x[6] x[8]</args>
      <args>x[6] x[14]</args><args>x[6] x[23]</args><args>x[7] x[9]</args><args>x[7] x[12]</args>
      <args>x[7] x[16]</args><args>x[7] x[23]</args><args>x[8] x[15]</args><args>x[8] x[21]</args>
      <args>x[9] x[24]</args><args>x[10] x[11]</args><args>x[10] x[15]</args><args>x[10] x[17]</args>
      <args>x[10] x[22]</args><args>x[11] x[15]</args><args>x[11] x[16]</args><args>x[11] x[19]</args>
      <args>x[11] x[24]</args><args>x[12] x[15]</args><args>x[12] x[19]</args><args>x[12] x[21]</args>
      <args>x[13] x[15]</args><args>x[13] x[21]</args><args>x[14] x[15]</args><args>x[14] x[19]</args>
      <args>x[14] x[23]</args><args>x[15] x[16]</args><args>x[15] x[17]</args><args>x[15] x[19]</args>
      <args>x[15] x[20]</args><args>x[16] x[23]</args><args>x[17] x[23]</args><args>x[18] x[23]</args>
      <args>x[18] x[24]</args><args>x[20] x[22]</args>
    </group>
  </constraints>
  <objectives>
    <minimize type="sum"><list> x[] </list><coeffs> 12 18 12 3 15 17 4 6 17 13 12 16 1 16 2 10 20 19 19 13 6 6 17 8 1 </coeffs></minimize>
  </objectives>
</instance>
