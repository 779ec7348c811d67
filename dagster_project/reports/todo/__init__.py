"""The to-do list of `settle check`: by month, what is there, what is missing, where to get it and what it holds up."""

from dagster_project.reports.todo.listing import to_do_list
from dagster_project.reports.todo.model import Item, MonthToDo, ToDoList

__all__ = ["Item", "MonthToDo", "ToDoList", "to_do_list"]
