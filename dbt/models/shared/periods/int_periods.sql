-- Beijing 四(一), Jibei 三(四): the time-of-use periods. Sharp and deep valley have a neighbour to count as, where they
-- do not apply.
select
    periods.period,
    periods.neighbour
from (
    values ('sharp', 'peak'), ('peak', 'peak'), ('flat', 'flat'), ('valley', 'valley'), ('deep_valley', 'valley')
) as periods (period, neighbour)
