"""Writes modules as ONNX files."""
from pathlib import Path

import onnx
import torch
from torch import Tensor, nn

OPSET = 14


def export(module: nn.Module, inputs: dict[str, Tensor], outputs: list[str], file: Path) -> None:
    """The first axis of every input and output may have any length."""
    partial = file.with_suffix(".partial")
    torch.onnx.export(
        module.eval(),
        tuple(inputs.values()),
        str(partial),
        input_names=list(inputs),
        output_names=outputs,
        dynamic_axes={name: {0: f"{name}_rows"} for name in [*inputs, *outputs]},
        opset_version=OPSET,
    )
    model = onnx.load(str(partial))
    # The exporter's notes are stack traces, with the paths of the machine that trained.
    onnx.helper.strip_doc_string(model)
    onnx.checker.check_model(model)
    onnx.save(model, str(partial))
    partial.replace(file)
