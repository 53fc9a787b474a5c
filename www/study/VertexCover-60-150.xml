<instance format="XCSP3" type="COP" note="The lightest set of vertices that touches all 150 edges of a random graph.">
  <variables>
    <array id="x" size="[60]"> 0 1 </array>
  </variables>
  <constraints>
    <group>
      <intension> or(%0,%1) </intension>
      <args>x[0] x[15]</args><args>x[0] x[27]</args><args>x[0] x[32]</args><args>x[0] x[42]</args>
      <args>x[0] x[59]</args><args>x[1] x[6]</args><args>x[1] x[7]</args><args>x[1] x[16]</args>
      <args>x[1] x[29]</args><args>x[1] x[30]</args><args>x[1] x[33]</args><args>x[1] x[35]</args>
      <args>x[2] x[15]</args><args>x[2] x[17]</args><args>x[2] x[20]</args><args>x[2] x[22]</args>
      <args>x[2] x[43]</args><args>x[3] x[11]</args><args>x[3] x[29]</args><args>x[3] x[43]</args>
      <args>x[3] x[51]</args><args>x[4] x[18]</args><args>x[4] x[29]</args><args>x[4] x[42]</args>
      <args>x[4] x[49]</args><args>x[4] x[53]</args><args>x[5] x[29]</args><args>x[5] x[31]</args>
      <args>x[5] x[40]</args><args>x[5] x[47]</args><args>x[5] x[55]</args><args>x[7] x[8]</args>
      <args>x[7] x[20]</args><args>x[7] x[48]</args><args>x[8] x[9]</args><args>x[8] x[39]</args>
      <args>x[8] x[40]</args><args>x[8] x[44]</args><args>x[8] x[48]</args><args>x[8] x[52]</args>
      <args>x[9] x[43]</args><args>x[9] x[46]</args><args>x[9] x[54]</args><args>x[10] x[12]</args>
      <args>x[10] x[17]</args><args>x[10] x[37]</args><args>x[10] x[38]</args><args>x[10] x[49]</args>
      <args>x[11] x[15]</args><args>x[11] x[19]</args><args>x[11] x[34]</args><args>x[11] x[52]</args>
      <args>x[12] x[13]</args><args>x[12] x[39]</args><args>x[12] x[48]</args><args>x[13] x[14]</args>
      <args>x[13] x[20]</args><args>x[13] x[29]</args><args>x[13] x[43]</args><args>x[14] x[28]</args>
      <args>x[14] x[37]</args><args>x[14] x[53]</args><args>x[15] x[26]</args><args>x[15] x[29]</args>
      <args>x[15] x[34]</args><args>x[15] x[44]</args><args>x[15] x[49]</args><args>x[16] x[27]</args>
      <args>x[16] x[28]</args><args>x[16] x[33]</args><args>x[16] x[43]</args><args>x[16] x[55]</args>
      <args>x[17] x[25]</args><args>x[17] x[44]</args><args>x[18] x[20]</args><args>x[19] x[30]</args>
      <args>x[19] x[33]</args><args>x[19] x[38]</args><args>x[19] x[40]</args><args>x[19] x[45]</args>
      <args>x[19] x[57]</args><args>x[20] x[21]</args><args>x[20] x[44]</args><args>x[21] x[28]</args>
      <args>x[21] x[31]</args><args>x[22] x[27]</args><args>x[22] x[49]</args><args>x[22] x[52]</args>
      <args>x[23] x[27]</args><args>x[23] x[29]</args><args>x[23] x[34]</args><args>x[23] x[45]</args>
      <args>x[23] x[48]</args><args>x[24] x[50]</args><args>x[24] x[56]</args><args>x[24] x[59]</args>
      <args>x[25] x[26]</args><args>x[25] x[32]</args><args>x[25] x[40]</args><args>x[25] x[47]</args>
      <args>x[25] x[49]</args><args>x[25] x[51]</args><args>x[26] x[28]</args><args>x[26] x[31]</args>
      <args>x[26] x[36]</args><args>x[26] x[46]</args><args>x[26] x[54]</args><args>x[26] x[57]</args>
      <args>x[26] x[58]</args><args>x[27] x[36]</args><args>x[27] x[44]</args><args>x[28] x[36]</args>
      <args>x[28] x[38]</args><args>x[28] x[51]</args><args>x[28] x[55]</args><args>x[29] x[33]</args>
      <args>x[30] x[38]</args><args>x[31] x[42]</args><args>x[31] x[43]</args><args>x[31] x[44]</args>
      <args>x[32] x[37]</args><args>x[32] x[53]</args><args>x[33] x[39]</args><args>x[33] x[45]</args>
      <args>x[34] x[51]</args><args>x[34] x[52]</args><args>x[34] x[58]</args><args>x[35] x[37]</args>
      <args>x[35] x[38]</args><args>x[35] x[57]</args><args>x[37] x[39]</args><args>x[38] x[52]</args>
      <args>x[38] x[59]</args><args>x[39] x[54]</args><args>x[40] x[52]</args><args>x[40] x[56]</args>
      <args>x[40] x[58]</args><args>x[41] x[57]</args><args>x[43] x[49]</args><args>x[43] x[50]</args>
      <args>x[46] x[54]</args><args>x[47] x[59]</args><args>x[48] x[51]</args><args>x[48] x[58]</args>
      <args>x[49] x[50]</args><args>x[52] x[59]</args><args>x[53] x[56]</args><args>x[53] x[58]</args>
      <args>x[55] x[58]</args><args>x[55] x[59]</args>
    </group>
  </constraints>
  <objectives>
    <minimize type="sum"><list> x[] </list><coeffs> 12 5 13 13 15 17 13 20 18 4 20 17 9 14 8 10 14 9 17 10 18 11 1 14 19 11 1 13 20 19 5 2 11 15 12 12 20 9 16 1 19 2 1 12 9 15 10 19 20 11 6 12 6 11 12 20 9 10 13 4 </coeffs></minimize>
  </objectives>
</instance>
