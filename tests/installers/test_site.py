"""`package web`, and one phone's life with the site, in order: first visit, no network, an update."""

import json
import wave
import zipfile

import numpy as np
import pytest
from playwright.sync_api import expect

from rtts_voice import Voice
from rtts_voice.cli import main
from rtts_voice.installers.web import pyodide
from rtts_voice.installers.web.output import check_output, write_output
from tests.installers.browsers import chromium_profile, runtime, size
from tests.installers.hosting import hosted
from tests.web.reader.listener import LEAFLETS, PHONE, WATCH, Listener, borrowed_voice, screenshot
from tests.web.studio.browser import check_accessibility

SHARE = """([text, file]) => {
  const form = Object.assign(document.createElement("form"), { method: "post", enctype: "multipart/form-data" });
  form.action = document.title;
  const field = document.createElement("input");
  const carried = new DataTransfer();
  carried.items.add(new File([text], file));
  Object.assign(field, file ? { name: "files", type: "file", files: carried.files } : { name: "text", value: text });
  document.body.append(form);
  form.append(field);
  form.submit();
}"""

IPAD = """
  Object.defineProperties(navigator, { platform: { value: "MacIntel" }, maxTouchPoints: { value: 5 } });
  if (navigator.storage) navigator.storage.persist = async () => (window.askedToPersist = true);
"""
UPDATED = """async () => {
  const kept = await navigator.serviceWorker.ready;
  for (let tries = 0; !kept.waiting && tries < 300; tries++) {
    if (!kept.installing) await kept.update().catch(() => {});
    await new Promise((resolve) => setTimeout(resolve, 200));
  }
}"""


def package(folder, *voices):
    named = [argument for voice in voices for argument in ("-v", str(voice))]
    assert main(["package", "web", *named, "--runtime", str(runtime()), "-o", str(folder)]) == 0


def test_an_earlier_edition_is_replaced_and_other_files_are_kept(tmp_path):
    write_output(site := tmp_path / "site", {"index.html": b"1", "parts/old.bin": b"old"})
    (site / "CNAME").write_text("mine")
    (tmp_path / "outside").write_text("mine")
    (site / "rtts-voice-files.json").write_text('["index.html", "parts/old.bin", "../outside"]')
    check_output(site)
    write_output(site, {"index.html": b"2"})
    left = {path.name: path.read_text() for path in tmp_path.rglob("*") if path.is_file() and path.suffix != ".json"}
    assert left == {"index.html": "2", "CNAME": "mine", "outside": "mine"}
    write_output(tmp_path / "site.ZIP", {"index.html": b"3"})
    assert zipfile.ZipFile(tmp_path / "site.ZIP").read("index.html") == b"3"


@pytest.mark.parametrize("kind", ["web", "chrome"])
def test_a_wrong_folder_or_runtime_is_explained_and_nothing_is_written(kind, tmp_path, capsys):
    (tmp_path / "pyodide.mjs").write_text("another release")
    for output, copy, message in (
        (tmp_path, tmp_path, "has other files in it"),
        (tmp_path / "new", tmp_path / "none", "has no pyodide.mjs"),
        (tmp_path / "new", tmp_path, "its checksum differs"),
    ):
        assert main(["package", kind, "-v", "es", "--runtime", str(copy), "-o", str(output)]) == 1
        assert message in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["pyodide.mjs"]


@pytest.mark.slow
def test_pyodide_is_downloaded_once(monkeypatch):
    monkeypatch.delenv("RTTS_VOICE_PYODIDE", raising=False)
    with hosted(runtime()) as host:
        monkeypatch.setattr(pyodide, "RELEASE", host.url)
        assert not pyodide.is_downloaded()
        assert pyodide.pyodide_files() == pyodide.pyodide_files() == pyodide.pyodide_files(runtime())
        assert pyodide.is_downloaded() and len(host.asked) == len(pyodide.CHECKSUMS)


@pytest.mark.slow
def test_a_phone_keeps_the_site_and_reads_with_no_network(tmp_path, spanish):
    package(site := tmp_path / "host" / "school", "tar-borrowed")
    assert size(site) < 55e6 and "Allison Smith" in (site / "credits.txt").read_text("utf-8")
    with hosted(site.parent) as host, chromium_profile(tmp_path / "phone", locale="es-MX", **PHONE) as phone:
        phone.add_init_script(path=WATCH)
        asked = []
        phone.on("request", lambda request: asked.append(request.url))
        listener = first_visit(phone.pages[0], host, site)
        host.is_cut = lambda path: True
        phone.set_offline(True)
        host.asked.clear()
        read_offline(listener, spanish)
        save_a_mended_word(listener)
        thai = add_a_voice(listener, tmp_path)
        share_from_another_app(listener, host.url + "school/")
        assert np.allclose(listener.hear(), thai.synthesize("มานี มีตา").samples, atol=200)
        assert set(host.asked) <= {"/school/service-worker.js"}  # the browser's own look for an update
        open_documents(listener, host)
        assert all(url.startswith((host.url, "about:", "data:")) for url in asked)
        update(listener, host, site)


def first_visit(page, host, site):
    """The network fails halfway."""
    last = json.loads((site / "engine.json").read_text())["voices"][-1][-1]
    host.is_cut = lambda path: path.endswith(last)
    page.goto(host.url + "school/")
    expect(page.get_by_role("alert")).to_contain_text("La descarga se detuvo")
    assert 0.5 < page.locator("#progress").evaluate("bar => bar.value") < 1
    check_accessibility(page)
    host.is_cut = lambda path: False
    host.asked.clear()
    page.get_by_role("button", name="Intentar de nuevo").tap()
    expect(page.get_by_role("progressbar")).to_be_visible()
    screenshot(page, "site-starting")
    listener = Listener(page)
    assert sum(path.endswith(".bin") for path in host.asked) <= 3 and "/school/readers.bin" not in host.asked
    expect(page.locator("#note")).to_have_text("Esta página ya funciona sin internet.")
    session = page.context.new_cdp_session(page)
    assert session.send("Page.getInstallabilityErrors")["installabilityErrors"] == []
    manifest = session.send("Page.getAppManifest")
    assert manifest["errors"] == [] and json.loads(manifest["data"])["short_name"] == "Leer en voz alta"
    return listener


def read_offline(listener, spanish):
    page, text = listener.page, "El niño compró 25 mariposas en el shopping, ¿verdad? 😀"
    page.reload()
    listener.wait_until_ready()
    expect(page.locator("#borrowed")).to_be_visible()
    page.select_option("#voice", "es")
    listener.choose_file("#open", "cuento.txt", "¿Qué año nació la niña?".encode("cp1252"))
    expect(page.locator("#text")).to_have_text("¿Qué año nació la niña?")
    listener.write(text)
    session = page.context.new_cdp_session(page)  # another would not end its throttling
    session.send("Emulation.setCPUThrottlingRate", {"rate": 4})
    heard, native = listener.hear(), spanish.synthesize(text).samples
    assert len(heard) == len(native) and np.corrcoef(heard, native)[0, 1] > 0.999
    assert ("mariposas", "po") in listener.lit() and listener.tap("25") == "25"
    screenshot(page, "site")
    check_accessibility(page)
    session.send("Emulation.setCPUThrottlingRate", {"rate": 1})
    session.detach()


def save_a_mended_word(listener):
    """In a man's voice, and as a WAV, since a phone has no other encoder."""
    page = listener.page
    page.select_option("#speaker", "male1")
    expect(page.locator("#status")).to_contain_text("Hombre 1")
    listener.write("Xola")
    listener.tap("Xola")
    page.click("#mending")
    expect(page.locator("#mend-spelling")).to_have_value("Xola")
    page.fill("#mend-spelling", "chola")
    page.click("#mend-keep")
    expect(page.locator("#mend-list option")).to_have_text(["xola"])
    page.click("#saving")
    with page.expect_download() as download:
        page.click("#save")
    with wave.open(str(download.value.path())) as sound:
        saved = np.frombuffer(sound.readframes(sound.getnframes()), "<i2")
        assert len(saved) == sound.getnframes()
    native = Voice.load("es+male1").synthesize("chola").samples
    assert len(saved) == len(native) and np.corrcoef(saved, native)[0, 1] > 0.99


def open_documents(listener, host):
    """The first needs the network. It then comes back, and the mend has outlived the new start."""
    page = listener.page
    page.select_option("#voice", "es")
    page.click("#mending")
    expect(page.locator("#mend-list option")).to_have_text(["xola"])
    listener.choose_file("#open", "a.docx", (LEAFLETS / "leaflet.docx").read_bytes())
    expect(page.get_by_role("alert")).to_contain_text("El primer documento necesita internet")
    host.is_cut = lambda path: False
    page.context.set_offline(False)
    page.get_by_role("button", name="Preparar para documentos sin internet").tap()
    expect(page.locator("#readers")).to_be_hidden()
    host.is_cut = lambda path: True
    for kind in ("pdf", "docx", "odt", "epub", "html"):
        listener.write("Nada")
        listener.choose_file("#open", f"a.{kind}", (LEAFLETS / f"leaflet.{kind}").read_bytes())
        expect(page.locator("#text")).to_contain_text("Con cloro")
    expect(page.locator("#status")).to_contain_text("está listo")
    assert listener.skip(lambda: page.press("#text", "h")) == "Cómo"
    screenshot(page, "site-document")
    page.select_option("#voice", "th-borrowed")
    expect(page.locator("#status")).to_contain_text("th-borrowed")
    host.is_cut = lambda path: False


def add_a_voice(listener, folder):
    path = borrowed_voice(folder, "th")
    listener.choose_file("#add", "half.rttsvoice", path.read_bytes()[:9000])
    expect(listener.page.get_by_role("alert")).to_contain_text("No se pudo añadir")
    listener.choose_file("#add", "tar.rttsvoice", Voice.load("tar-borrowed").info.path.read_bytes())
    expect(listener.page.locator("#voice")).to_have_value("tar-borrowed")
    expect(listener.page.locator("#status")).to_contain_text("en uso")
    listener.choose_file("#add", path.name, path.read_bytes())
    expect(listener.page.locator("#voice")).to_have_value("th-borrowed")
    expect(listener.page.locator("#status")).to_contain_text("La voz se añadió")
    return Voice.load(path)


def share_from_another_app(listener, url):
    """As the phone does it: a form is posted to the manifest's address. The added voice outlives the new start."""
    page = listener.page
    page.goto("about:blank")
    page.evaluate("action => { document.title = action }", url + "share")
    with page.expect_navigation(url=url):
        page.evaluate(SHARE, ["มานี มีตา", "story.txt"])
    listener.wait_until_ready()
    expect(page.locator("#text")).to_have_text("มานี มีตา")
    expect(page.locator("#voice")).to_have_value("th-borrowed")


def update(listener, host, site):
    """Only what changed is downloaded, and the listener's own voices stay until they are removed."""
    page = listener.page
    package(site, "es")
    host.asked.clear()
    page.evaluate("async () => { await (window.kept = await navigator.serviceWorker.ready).update() }")
    page.wait_for_function("() => kept.waiting")
    assert not any(path.endswith((".bin", ".wasm")) for path in host.asked)
    page.goto(host.url)  # leaves the site
    page.evaluate("navigator.serviceWorker.getRegistration('school/').then((kept) => { window.kept = kept })")
    page.wait_for_function("() => !kept.waiting && kept.active.state === 'activated'")
    page.goto(host.url + "school/")
    staying = ["español (es)"]  # the Rarámuri voice that was added was the site's own, and went with it
    expect(page.locator("#voice option")).to_have_text([*staying, "tailandés (th-borrowed)"])
    listener.wait_until_ready()
    page.on("dialog", lambda question: question.accept())
    page.get_by_role("button", name="Quitar esta voz").tap()
    expect(page.locator("#voice option")).to_have_text(staying)
    expect(page.locator("#status")).to_have_text("Se quitó: th-borrowed. La voz ahora es español (es).")


@pytest.mark.slow
def test_a_bad_network_is_told_of_at_first_and_later_holds_nothing_up(tmp_path):
    """The phone is an iPad, as far as a page can tell."""
    package(site := tmp_path / "site", "es")
    keeper = site / "service-worker.js"
    keeper.write_text(keeper.read_text().replace("SILENCE = 20_000", "SILENCE = 3000"))
    with hosted(site) as host, chromium_profile(tmp_path / "phone", locale="es-MX", **PHONE) as phone:
        phone.add_init_script(IPAD)
        page = phone.pages[0]
        host.is_silent = lambda path: path.endswith("main.js")
        page.goto(host.url, wait_until="commit")
        expect(page.locator("#slow")).to_be_hidden()
        page.wait_for_function("() => document.getElementById('slow')?.getAnimations().length")
        page.evaluate("document.getElementById('slow').getAnimations()[0].finish()")
        host.is_silent, host.stalls = lambda path: False, lambda path: path.endswith(".wasm")
        page.get_by_role("link", name="Intentar de nuevo").tap()
        expect(page.get_by_role("alert")).to_contain_text("La descarga se detuvo")
        host.stalls = lambda path: False
        page.keyboard.press("Enter")  # on Try again
        expect(page.locator("#status")).to_have_text("La voz está lista.")
        assert page.evaluate("window.askedToPersist") and page.workers[-1].evaluate("navigator.platform") == "iPad"

        package(site, "tar-borrowed")
        for trouble in ("is_silent", "stalls"):  # a host that never answers, then an update that never ends
            host.asked.clear()
            awaited = "service-worker.js" if trouble == "is_silent" else ".bin"
            setattr(host, trouble, lambda path, awaited=awaited: path.endswith(awaited))
            page.evaluate("navigator.serviceWorker.ready.then((kept) => { kept.update().catch(() => {}) })")
            while not any(path.endswith(awaited) for path in host.asked):
                page.wait_for_timeout(100)
            page.reload()
            expect(page.locator("#status")).to_have_text("La voz está lista.")
            expect(page.locator("#voice")).to_have_value("es")
            assert page.evaluate("navigator.serviceWorker.ready.then((kept) => !kept.waiting)")
            setattr(host, trouble, lambda path: False)
            host.released.set()
            host.released.clear()

        page.evaluate(UPDATED)
        page.goto(host.url + "rtts-voice-files.json")
        page.evaluate("navigator.serviceWorker.ready.then((kept) => { window.kept = kept })")
        page.evaluate("kept.waiting?.postMessage('update')")
        page.wait_for_function("() => !kept.waiting && kept.active.state === 'activated'")
        page.goto(host.url)
        expect(page.locator("#voice")).to_have_value("tar-borrowed")  # the new default, since the listener chose none
