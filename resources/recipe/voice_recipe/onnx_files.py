"""Writes modules as ONNX files."""
from pathlib import Path

import onnx
import onnx.numpy_helper
import torch
from torch import Tensor, nn

OPSET = 14


def export(
    module: nn.Module,
    inputs: dict[str, Tensor],
    axes: dict[str, list[str]],
    file: Path,
    folds_constants: bool = True,
) -> None:
    """`axes` names the leading axes that may have any length, of each input and then each output."""
    partial = file.with_suffix(".partial")
    torch.onnx.export(
        module.to(memory_format=torch.contiguous_format).eval(),  # type: ignore[call-overload]
        tuple(inputs.values()),
        str(partial),
        input_names=list(inputs),
        output_names=[name for name in axes if name not in inputs],
        dynamic_axes={name: dict(enumerate(lengths)) for name, lengths in axes.items()},
        opset_version=OPSET,
        do_constant_folding=folds_constants,
    )
    model = onnx.load(str(partial))
    # The exporter's notes are stack traces, with the paths of the machine that trained.
    onnx.helper.strip_doc_string(model)
    onnx.checker.check_model(model)
    onnx.save(model, str(partial))
    partial.replace(file)


def read_weights(file: Path, prefix: str) -> dict[str, Tensor]:
    """The parameters of the part of an exported module whose names begin with the prefix."""
    return {
        tensor.name.removeprefix(prefix): torch.tensor(onnx.numpy_helper.to_array(tensor))
        for tensor in onnx.load(str(file)).graph.initializer
        if tensor.name.startswith(prefix)
    }
