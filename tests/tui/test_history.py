from hoselay.tui.history import History


def test_undo_and_redo_walk_the_states_and_stop_at_the_ends():
    history = History("a")
    for state in "bbc":
        history.record(state)
    assert [(history.undo(), history.current) for _ in range(3)] == [
        (True, "b"),
        (True, "a"),
        (False, "a"),
    ]
    assert [(history.redo(), history.current) for _ in range(3)] == [
        (True, "b"),
        (True, "c"),
        (False, "c"),
    ]


def test_a_new_state_drops_what_was_undone():
    history = History("a")
    history.record("b")
    history.undo()
    history.record("c")
    assert not history.redo()
    assert history.current == "c"
