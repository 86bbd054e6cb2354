"""The report at 390 pixels, with touch."""

import pytest
from browsers import ChromiumTab
from reports import PAGES

# The texts of a chart that are cut off by its edge, or that run into another.
CLASHES = """(() => {
    const edge = x.getBoundingClientRect();
    const texts = [...x.querySelectorAll("text")].filter((each) => each.textContent);
    const boxes = texts.map((each) => each.getBoundingClientRect());
    const meet = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
        && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
    const isCut = (a) => Math.max(edge.left - a.left, a.right - edge.right, edge.top - a.top, a.bottom - edge.bottom) > 1;
    const isSlanted = (at) => /rotate\\((?!-?(9?0)[,)])/.test(texts[at].getAttribute("transform"));
    return texts.filter((_, at) => isCut(boxes[at]) || (!isSlanted(at) && boxes.slice(0, at).some((box) => meet(box, boxes[at]))))
        .map((each) => each.textContent);
})()"""


@pytest.fixture
def phone(browser):
    tab = ChromiumTab(
        browser, viewport={"width": 390, "height": 800}, is_mobile=True, has_touch=True
    )
    yield tab
    tab.close()
    assert tab.faults == []


@pytest.mark.parametrize("data", ["of_sample", "of_today"])
def test_nothing_is_cut_off_or_runs_together(phone, data, request):
    report, clashes = request.getfixturevalue(data), []
    for name in PAGES:
        report.show(phone, name)
        phone.each("details", "x.open = true")
        assert phone.run("document.documentElement.scrollWidth") <= 390, name
        assert not any(
            phone.each(f"#{name} :is(details, .result)", "x.scrollWidth > x.clientWidth")
        )
        clashes += [(name, x) for x in phone.each(f"#{name} .chart", CLASHES) if x]
    assert clashes == []


def test_turning_the_phone_draws_the_charts_for_its_new_width(phone, of_sample):
    of_sample.show(phone, "tariffs")
    for width in (800, 390):
        phone.page.set_viewport_size({"width": width, "height": 500})
        chart = "document.getElementById('tariffs-1')"
        phone.wait(f"innerWidth === {width} && {chart}.layout.width === {chart}.clientWidth")
        assert phone.on("#tariffs-1", CLASHES) == []


def test_every_country_and_chapter_is_shown_whole(phone, of_today):
    of_today.show(phone, "explorer")
    phone.click("#add-rule")
    phone.page.get_by_label("Country", exact=True).select_option(label="United Kingdom")
    # The arrow and the padding take 40 pixels.
    too_long = """[...x.options].map((each) => each.text)
        .filter((text) => widthOf(text, getComputedStyle(x).font) > x.clientWidth - 40)"""
    assert phone.each("#rules select", too_long) == [[], []]


@pytest.mark.parametrize(
    ("name", "chart"), [("policy", "policy-5"), ("world", "world-3"), ("explorer", "by-country")]
)
def test_a_swipe_on_a_chart_scrolls_the_page(phone, of_sample, name, chart):
    of_sample.show(phone, name)
    phone.on(f"#{chart}", "x.scrollIntoView({block: 'center'})")
    ranges = "[x.layout.xaxis.range, x.layout.yaxis.range]"
    box = phone.on(f"#{chart}", "x.getBoundingClientRect().toJSON()")
    before, shown = phone.run("scrollY"), phone.on(f"#{chart}", ranges)
    session = phone.page.context.new_cdp_session(phone.page)
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    for kind, points in (
        ("touchStart", [{"x": x, "y": y}]),
        *(("touchMove", [{"x": x + 2 * step, "y": y + 20 * step}]) for step in range(1, 8)),
        ("touchEnd", []),
    ):
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    phone.wait(f"scrollY < {before} - 80")
    assert phone.on(f"#{chart}", ranges) == shown
