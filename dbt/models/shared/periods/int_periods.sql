-- Beijing 四(一): the time-of-use periods.
select period from (values ('sharp'), ('peak'), ('flat'), ('valley')) as periods (period)
