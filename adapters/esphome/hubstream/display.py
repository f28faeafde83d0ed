"""The `hubstream` display platform: its schema, its action and the code that it generates."""

import logging
from pathlib import Path
from typing import Any

import esphome.codegen as cg
import esphome.config_validation as cv
import esphome.final_validate as fv
from esphome import automation, pins
from esphome.components import display, esp32
from esphome.core import CORE

from . import Refusal, hub75, listen, rules, table
from .wall import KEYS, PINS, Wall, gather, key_of

Config = dict[str, Any]

_LOGGER = logging.getLogger(__name__)

# ESP-IDF names a component after its folder, and this one has our name in any checkout.
LIBRARY = Path(__file__).resolve().parents[3] / "cmake" / "hubstream"

# A frame comes as one burst, and waits in the mailbox for lwIP's task, which draws it and may log.
LEAST_FOR_LISTENING = {"CONFIG_LWIP_TCPIP_RECVMBOX_SIZE": 64,
                       "CONFIG_LWIP_TCPIP_TASK_STACK_SIZE": 4096}

NAMESPACE = cg.esphome_ns.namespace("hubstream")
WallDisplay = NAMESPACE.class_("WallDisplay", display.Display)
ListeningDisplay = NAMESPACE.class_("ListeningDisplay", WallDisplay)
SetBrightnessAction = NAMESPACE.class_("SetBrightnessAction", automation.Action)


def _soc() -> str:
    if CORE.is_host and CORE.testing_mode:  # the tests link the simulated board
        return "esp32"
    soc = str(esp32.get_esp32_variant() if CORE.is_esp32 else CORE.target_platform).lower()
    if soc not in table.SOCS:
        raise cv.Invalid(f"hubstream cannot run on the {soc}; use one of {', '.join(table.SOCS)}",
                         ["platform"])
    if esp32.idf_version() < cv.Version(5, 5, 0):
        raise cv.Invalid("hubstream needs ESP-IDF 5.5 or later; remove the framework's version "
                         "from the esp32 block", ["platform"])
    return soc


def _pin(value: object) -> object:
    if value == "none":  # takes a board's pin away
        return value
    pin = pins.internal_gpio_output_pin_schema(value)
    if pin["inverted"]:
        _LOGGER.warning("hubstream ignores 'inverted' on GPIO%s, as hub75 does", pin["number"])
    return pin


def _claim_pin(number: int, soc: str) -> object:
    """Makes ESPHome refuse another use of a board's or a wall file's pin."""
    is_by_design = (soc, number) == ("esp32s3", 45)  # on the MatrixPortal and others
    return _pin({"number": number, "ignore_strapping_warning": True} if is_by_design else number)


def _wall_of(config: Config) -> Wall:
    return gather(config, Path(CORE.config_dir))


def _check_wall(config: Config) -> Config:
    soc = _soc()
    try:
        wall = _wall_of(config)
        rules.check(wall, soc)
        for name, number in wall.pins().items():
            if key_of(name) not in config:
                try:
                    config[key_of(name)] = _claim_pin(number, soc)
                except cv.Invalid as error:
                    raise wall.refusal(name, f"{key_of(name)}: {error.msg}") from None
    except Refusal as refusal:
        raise cv.Invalid(str(refusal), [refusal.key]) from None
    has_writer = "lambda" in config or "pages" in config or True in (
        config["auto_clear_enabled"], config.get("show_test_card"))
    display.add_metadata(config["id"], *wall.size(), byte_order=cv.UNDEFINED,
                         has_hardware_rotation="listen" not in config, has_writer=has_writer)
    if "listen" in config:
        config["id"].type = ListeningDisplay
    return config


def _listen(value: object) -> Config:
    keys = cv.Schema({cv.Optional(key): cv.valid for key in listen.KEYS})
    config: Config = keys({} if value is None or value is True else value)
    try:
        listen.lines(config, CORE.name)
    except Refusal as refusal:
        raise cv.Invalid(str(refusal), [refusal.key]) from None
    return config


def _word(words: dict[str, Any]) -> Any:
    return cv.one_of(*words, upper=True, space="_")


SIDE = cv.int_range(min=1, max=table.MAX_CHAIN)
HUB75_KEYS = {
    cv.Inclusive("panel_width", "size"): SIDE,
    cv.Inclusive("panel_height", "size"): SIDE,
    cv.Optional("layout_cols"): SIDE,
    cv.Optional("layout_rows"): SIDE,
    cv.Optional("scan_wiring"): _word(hub75.BAND_ROWS),
    cv.Optional("double_buffer"): cv.boolean,
    cv.Optional("min_refresh_rate"): cv.int_range(min=hub75.LEAST_HZ, max=hub75.MOST_HZ),
    **{cv.Optional(key): _word(words) for key, (_, words) in hub75.CHOICES.items()},
    **{cv.Optional(key): cv.valid for key in hub75.RENAMED},
    cv.Optional("clock_phase"): cv.boolean,
}
# gather() reads the values.
OWN_KEYS = {cv.Optional(key): _pin if name in PINS else cv.valid for key, name in KEYS.items()}

CONFIG_SCHEMA = cv.All(
    display.FULL_DISPLAY_SCHEMA.extend(
        {cv.GenerateID(): cv.declare_id(WallDisplay), cv.Optional("wall"): cv.file_,
         cv.Optional("listen"): _listen},
        HUB75_KEYS, OWN_KEYS),
    _check_wall)


def _check_neighbours(config: Config) -> None:
    everything = fv.full_config.get()
    for other in everything["display"]:
        is_rival = other["id"] != config["id"] and other["platform"] in ("hubstream", "hub75")
        if is_rival and not CORE.is_host:
            raise cv.Invalid(f"the display {other['id']} needs the same bus; chain all panels on "
                             "one display", ["platform"])
    if "listen" in config and "network" not in everything:
        raise cv.Invalid("there is no network; add a wifi or ethernet block", ["listen"])
    wall = _wall_of(config)
    if wall.has("psram") and "psram" not in everything:
        refusal = wall.refusal("psram", "PSRAM is not enabled; add a psram block, or leave it out")
        raise cv.Invalid(str(refusal), [refusal.key])


FINAL_VALIDATE_SCHEMA = _check_neighbours


def _enlarge_lwip() -> None:
    """What the user has set stays, and so does more that another component has asked for."""
    users = CORE.config["esp32"]["framework"].get("sdkconfig_options", {})
    so_far = CORE.data["esp32"]["sdkconfig_options"]
    for name, least in LEAST_FOR_LISTENING.items():
        if name not in users and so_far.get(name, 0) < least:
            esp32.add_idf_sdkconfig_option(name, least)


async def to_code(config: Config) -> None:
    if CORE.is_esp32:
        esp32.add_idf_component(name=LIBRARY.name, path=LIBRARY.as_posix())
        if "listen" in config:
            _enlarge_lwip()
    wall = _wall_of(config)
    receiver = [listen.lines(config["listen"], CORE.name)] if "listen" in config else []
    var = cg.new_Pvariable(config["id"], wall.lines(), *wall.size(), *receiver)
    # The rotation is among the wall's lines.
    await display.register_display(var, config | {"rotation": 0})
    if wall.takes("depth") and (refresh := hub75.min_refresh(config)):
        cg.add(var.set_min_refresh(refresh[0], *wall.numbers("depth"), refresh[1]))
    if "lambda" in config:
        cg.add(var.set_writer(await cg.process_lambda(
            config["lambda"], [(display.DisplayRef, "it")], return_type=cg.void)))
    instances = CORE.config.get("lvgl", [])
    for own in [lvgl for lvgl in instances if config["id"] in lvgl["displays"]]:
        for lvgl in instances:  # the loop of each draws the displays of all
            cg.add(var.add_renderer(await cg.get_variable(lvgl["id"])))
        if receiver:
            screen = (await cg.get_variable(own["id"])).get_screen_active()
            cg.add(var.set_invalidator(cg.RawExpression(f"[] {{ lv_obj_invalidate({screen}); }}")))


async def _brightness_to_code(config: Config, action_id: Any, template_arguments: Any,
                              arguments: Any) -> Any:
    action = cg.new_Pvariable(action_id, template_arguments)
    await cg.register_parented(action, config["id"])
    cg.add(action.set_brightness(await cg.templatable(config["brightness"], arguments, cg.uint8)))
    return action


BRIGHTNESS_SCHEMA = cv.maybe_simple_value(
    {cv.GenerateID(): cv.use_id(WallDisplay),
     cv.Required("brightness"): cv.templatable(cv.int_range(min=0, max=255))},
    key="brightness")

for platform in ("hubstream", "hub75"):
    automation.register_action(f"{platform}.set_brightness", SetBrightnessAction,
                               BRIGHTNESS_SCHEMA, synchronous=True)(_brightness_to_code)
