"""In: a command's flags. `cli/main.py` lists the commands.
Out: the core's answer, printed for people or as JSON.
"""
