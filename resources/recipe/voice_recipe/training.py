"""The training loop that both networks share: Muon, weight averaging and checkpoints."""
import copy
import sys
import time
from collections.abc import Callable
from pathlib import Path

import torch
from torch import Tensor, nn

CHECKPOINT_STEPS = 500
AVERAGE_STEPS = 10
MATRIX_RATE, OTHER_RATE = 4e-3, 3e-3


def orthogonalised(update: Tensor) -> Tensor:
    """Pushes every singular value towards 1, by Newton-Schulz iteration."""
    if update.shape[0] > update.shape[1]:
        return orthogonalised(update.T).T
    matrix = (update / (update.square().sum().sqrt() + 1e-9)).bfloat16().contiguous()
    for _ in range(4):
        gram = matrix @ matrix.T
        matrix = 3.4445 * matrix + (2.0315 * (gram @ gram) - 4.775 * gram) @ matrix
    return matrix.float()


def muon_step(weight: Tensor, momentum: Tensor, rate: float, decay: float) -> None:
    """Momentum with an orthogonalised update, scaled to the size of Adam's."""
    assert weight.grad is not None
    momentum.mul_(0.95).add_(weight.grad)
    update = (weight.grad + 0.95 * momentum).flatten(1)
    step = orthogonalised(update).reshape(weight.shape)
    weight.data.mul_(1 - rate * decay).sub_(step, alpha=rate * 0.2 * max(update.shape) ** 0.5)


def rate_share(step: int, steps: int) -> float:
    return min((step + 1) / 100, 1, 0.01 + (1 - step / steps) / 0.7)


def train(
    network: nn.Module,
    next_losses: Callable[[], Tensor],
    steps: int,
    decay: float,
    checkpoint: Path,
) -> None:
    """Minimises the sum of the losses, resuming if it can. Leaves the averaged weights in place."""
    network.to(memory_format=torch.channels_last)  # type: ignore[call-overload]
    weights = dict(network.named_parameters())
    momenta = {
        name: torch.zeros_like(w)
        for name, w in weights.items()
        if w.dim() == 4 and "head" not in name
    }
    adam = torch.optim.AdamW(
        [w for name, w in weights.items() if name not in momenta], betas=(0.9, 0.98)
    )
    average, done, seconds = copy.deepcopy(network.state_dict()), 0, 0.0
    if checkpoint.exists():
        saved = torch.load(checkpoint)
        network.load_state_dict(saved["network"])
        adam.load_state_dict(saved["adam"])
        momenta, average, done, seconds = (
            saved[key] for key in ("momenta", "average", "step", "seconds")
        )
    network.train()
    started, recent = time.monotonic() - seconds, []
    for step in range(done + 1, steps + 1):
        network.zero_grad(set_to_none=True)
        losses = next_losses()
        torch.autograd.backward(losses.sum())
        recent.append(losses.detach())
        adam.param_groups[0]["lr"] = OTHER_RATE * rate_share(step, steps)
        adam.step()
        for name, momentum in momenta.items():
            muon_step(weights[name], momentum, MATRIX_RATE * rate_share(step, steps), decay)
        if step % AVERAGE_STEPS == 0:
            for name, value in network.state_dict().items():
                if value.is_floating_point():
                    average[name].lerp_(value, max(0.02, min(1, 5 * AVERAGE_STEPS / step)))
        if step % CHECKPOINT_STEPS == 0 or step == steps:
            seconds = time.monotonic() - started
            state = {"network": network.state_dict(), "adam": adam.state_dict(), "momenta": momenta}
            torch.save(
                {**state, "average": average, "step": step, "seconds": seconds},
                f"{checkpoint}.partial",
            )
            Path(f"{checkpoint}.partial").replace(checkpoint)
            means = " ".join(f"{loss:.3f}" for loss in torch.stack(recent).mean(0))
            progress = f"step {step} of {steps}, {seconds / 60:.1f} min, losses {means}"
            print(f"{checkpoint.stem}: {progress}", file=sys.stderr)
            recent = []
    network.load_state_dict(average)
    network.eval()
