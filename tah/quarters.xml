<?xml version="1.0" encoding="UTF-8"?>
<!-- The dates of the 2020s by calendar quarter, half and year. -->
<tah name="quarters" type="date">
  <concept name="any date">
    <concept name="before 2020" to="2020-01-01"/>
    <concept name="2020">
      <concept name="2020 H1">
        <concept name="2020 Q1" from="2020-01-01" to="2020-04-01"/>
        <concept name="2020 Q2" from="2020-04-01" to="2020-07-01"/>
      </concept>
      <concept name="2020 H2">
        <concept name="2020 Q3" from="2020-07-01" to="2020-10-01"/>
        <concept name="2020 Q4" from="2020-10-01" to="2021-01-01"/>
      </concept>
    </concept>
    <concept name="2021">
      <concept name="2021 H1">
        <concept name="2021 Q1" from="2021-01-01" to="2021-04-01"/>
        <concept name="2021 Q2" from="2021-04-01" to="2021-07-01"/>
      </concept>
      <concept name="2021 H2">
        <concept name="2021 Q3" from="2021-07-01" to="2021-10-01"/>
        <concept name="2021 Q4" from="2021-10-01" to="2022-01-01"/>
      </concept>
    </concept>
    <concept name="2022">
      <concept name="2022 H1">
        <concept name="2022 Q1" from="2022-01-01" to="2022-04-01"/>
        <concept name="2022 Q2" from="2022-04-01" to="2022-07-01"/>
      </concept>
      <concept name="2022 H2">
        <concept name="2022 Q3" from="2022-07-01" to="2022-10-01"/>
        <concept name="2022 Q4" from="2022-10-01" to="2023-01-01"/>
      </concept>
    </concept>
    <concept name="2023">
      <concept name="2023 H1">
        <concept name="2023 Q1" from="2023-01-01" to="2023-04-01"/>
        <concept name="2023 Q2" from="2023-04-01" to="2023-07-01"/>
      </concept>
      <concept name="2023 H2">
        <concept name="2023 Q3" from="2023-07-01" to="2023-10-01"/>
        <concept name="2023 Q4" from="2023-10-01" to="2024-01-01"/>
      </concept>
    </concept>
    <concept name="2024">
      <concept name="2024 H1">
        <concept name="2024 Q1" from="2024-01-01" to="2024-04-01"/>
        <concept name="2024 Q2" from="2024-04-01" to="2024-07-01"/>
      </concept>
      <concept name="2024 H2">
        <concept name="2024 Q3" from="2024-07-01" to="2024-10-01"/>
        <concept name="2024 Q4" from="2024-10-01" to="2025-01-01"/>
      </concept>
    </concept>
    <concept name="2025">
      <concept name="2025 H1">
        <concept name="2025 Q1" from="2025-01-01" to="2025-04-01"/>
        <concept name="2025 Q2" from="2025-04-01" to="2025-07-01"/>
      </concept>
      <concept name="2025 H2">
        <concept name="2025 Q3" from="2025-07-01" to="2025-10-01"/>
        <concept name="2025 Q4" from="2025-10-01" to="2026-01-01"/>
      </concept>
    </concept>
    <concept name="2026">
      <concept name="2026 H1">
        <concept name="2026 Q1" from="2026-01-01" to="2026-04-01"/>
        <concept name="2026 Q2" from="2026-04-01" to="2026-07-01"/>
      </concept>
      <concept name="2026 H2">
        <concept name="2026 Q3" from="2026-07-01" to="2026-10-01"/>
        <concept name="2026 Q4" from="2026-10-01" to="2027-01-01"/>
      </concept>
    </concept>
    <concept name="2027">
      <concept name="2027 H1">
        <concept name="2027 Q1" from="2027-01-01" to="2027-04-01"/>
        <concept name="2027 Q2" from="2027-04-01" to="2027-07-01"/>
      </concept>
      <concept name="2027 H2">
        <concept name="2027 Q3" from="2027-07-01" to="2027-10-01"/>
        <concept name="2027 Q4" from="2027-10-01" to="2028-01-01"/>
      </concept>
    </concept>
    <concept name="2028">
      <concept name="2028 H1">
        <concept name="2028 Q1" from="2028-01-01" to="2028-04-01"/>
        <concept name="2028 Q2" from="2028-04-01" to="2028-07-01"/>
      </concept>
      <concept name="2028 H2">
        <concept name="2028 Q3" from="2028-07-01" to="2028-10-01"/>
        <concept name="2028 Q4" from="2028-10-01" to="2029-01-01"/>
      </concept>
    </concept>
    <concept name="2029">
      <concept name="2029 H1">
        <concept name="2029 Q1" from="2029-01-01" to="2029-04-01"/>
        <concept name="2029 Q2" from="2029-04-01" to="2029-07-01"/>
      </concept>
      <concept name="2029 H2">
        <concept name="2029 Q3" from="2029-07-01" to="2029-10-01"/>
        <concept name="2029 Q4" from="2029-10-01" to="2030-01-01"/>
      </concept>
    </concept>
    <concept name="2030 and later" from="2030-01-01"/>
  </concept>
</tah>
