"""What a person would read on an AppTest page."""


def words(block):
    kinds = (block.header, block.markdown, block.caption, block.error, block.warning, block.info)
    return " ".join(element.value for kind in kinds for element in kind).replace("\\", "")


def box(app, label):
    return next(found for found in app.text_input if found.label.startswith(label))


def button(app, label):
    return next(found for found in app.button if found.label == label)


def fold(app, label):
    return next(found for found in app.expander if found.label == label)


def shop_in(app):
    return app.session_state["keeper"].tab.shop
