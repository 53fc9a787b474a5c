<instance format="XCSP3" type="CSP" note="Colour a random graph of 40 vertices and 165 edges with 4 colours.">
  <variables>
    <array id="c" size="[40]"> 1..4 </array>
  </variables>
  <constraints>
    <group>
      <intension> ne(%0,%1) </intension>
      <args>c[0] c[2]</args><args>c[0] c[3]</args><args>c[0] c[6]</args><args>c[0] c[10]</args><args>c[0] c[13]</args>
      <args>c[0] c[15]</args><args>c[0] c[18]</args><args>c[0] c[23]</args><args>c[0] c[27]</args>
      <args>c[0] c[29]</args><args>c[0] c[30]</args><args>c[0] c[31]</args><args>c[0] c[32]</args>
      <args>c[0] c[34]</args><args>c[0] c[36]</args><args>c[1] c[7]</args><args>c[1] c[20]</args>
      <args>c[1] c[27]</args><args>c[1] c[35]</args><args>c[2] c[11]</args><args>c[2] c[14]</args>
      <args>c[2] c[19]</args><args>c[2] c[22]</args><args>c[2] c[28]</args><args>c[2] c[30]</args>
      <args>c[2] c[36]</args><args>c[3] c[10]</args><args>c[3] c[13]</args><args>c[3] c[22]</args>
      <args>c[3] c[27]</args><args>c[4] c[22]</args><args>c[4] c[27]</args><args>c[4] c[29]</args>
      <args>c[4] c[32]</args><args>c[4] c[36]</args><args>c[5] c[6]</args><args>c[5] c[11]</args>
      <args>c[5] c[15]</args><args>c[5] c[25]</args><args>c[5] c[31]</args><args>c[5] c[35]</args>
      <args>c[6] c[9]</args><args>c[6] c[12]</args><args>c[6] c[15]</args><args>c[6] c[20]</args>
      <args>c[6] c[22]</args><args>c[6] c[23]</args><args>c[6] c[24]</args><args>c[6] c[25]</args>
      <args>c[6] c[26]</args><args>c[6] c[36]</args><args>c[7] c[11]</args><args>c[7] c[17]</args>
      <args>c[7] c[28]</args><args>c[7] c[31]</args><args>c[8] c[12]</args><args>c[8] c[15]</args>
      <args>c[8] c[21]</args><args>c[8] c[28]</args><args>c[8] c[35]</args><args>c[9] c[10]</args>
      <args>c[9] c[20]</args><args>c[9] c[34]</args><args>c[9] c[35]</args><args>c[10] c[18]</args>
      <args>c[10] c[19]</args><args>c[10] c[20]</args><args>c[10] c[27]</args><args>c[10] c[31]</args>
      <args>c[10] c[39]</args><args>c[11] c[13]</args><args>c[11] c[17]</args><args>c[11] c[21]</args>
      <args>c[11] c[26]</args><args>c[11] c[28]</args><args>c[11] c[30]</args><args>c[11] c[37]</args>
      <args>c[12] c[13]</args><args>c[12] c[14]</args><args>c[12] c[24]</args><args>c[12] c[25]</args>
      <args>c[12] c[34]</args><args>c[12] c[35]</args><args>c[12] c[37]</args><args>c[13] c[17]</args>
      <args>c[13] c[21]</args><args>c[13] c[28]</args><args>c[13] c[33]</args><args>c[13] c[34]</args>
      <args>c[14] c[16]</args><args>c[14] c[20]</args><args>c[14] c[23]</args><args>c[14] c[29]</args>
      <args>c[14] c[30]</args><args>c[15] c[16]</args><args>c[15] c[19]</args><args>c[15] c[27]</args>
      <args>c[15] c[28]</args><args>c[15] c[32]</args><args>c[15] c[35]</args><args>c[15] c[37]</args>
      <args>c[16] c[20]</args><args>c[16] c[24]</args><args>c[16] c[25]</args><args>c[16] c[27]</args>
      <args>c[16] c[29]</args><args>c[16] c[30]</args><args>c[16] c[32]</args><args>c[16] c[33]</args>
      <args>c[16] c[37]</args><args>c[16] c[39]</args><args>c[17] c[22]</args><args>c[17] c[24]</args>
      <args>c[17] c[31]</args><args>c[18] c[21]</args><args>c[18] c[22]</args><args>c[18] c[23]</args>
      <args>c[18] c[24]</args><args>c[18] c[31]</args><args>c[18] c[33]</args><args>c[18] c[34]</args>
      <args>c[18] c[36]</args><args>c[18] c[37]</args><args>c[18] c[39]</args><args>c[19] c[24]</args>
      <args>c[19] c[32]</args><args>c[19] c[33]</args><args>c[20] c[22]</args><args>c[20] c[23]</args>
      <args>c[20] c[29]</args><args>c[20] c[32]</args><args>c[20] c[34]</args><args>c[20] c[36]</args>
      <args>c[20] c[38]</args><args>c[21] c[27]</args><args>c[21] c[35]</args><args>c[21] c[36]</args>
      <args>c[22] c[23]</args><args>c[22] c[25]</args><args>c[23] c[24]</args><args>c[23] c[37]</args>
      <args>c[24] c[27]</args><args>c[24] c[30]</args><args>c[24] c[32]</args><args>c[24] c[35]</args>
      <args>c[24] c[37]</args><args>c[25] c[29]</args><args>c[25] c[30]</args><args>c[25] c[31]</args>
      <args>c[25] c[37]</args><args>c[26] c[28]</args><args>c[26] c[31]</args><args>c[26] c[37]</args>
      <args>c[27] c[28]</args><args>c[27] c[29]</args><args>c[27] c[35]</args><args>c[27] c[38]</args>
      <args>c[29] c[36]</args><args>c[30] c[34]</args><args>c[30] c[39]</args><args>c[31] c[32]</args>
      <args>c[32] c[33]</args><args>c[34] c[36]</args><args>c[36] c[37]</args><args>c[36] c[39]</args>
    </group>
  </constraints>
</instance>
