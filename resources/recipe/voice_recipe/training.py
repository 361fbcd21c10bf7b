"""The training loop that the networks share: Muon, weight averaging and checkpoints."""
import copy
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import torch
from torch import Tensor, nn

CHECKPOINT_STEPS = 250
AVERAGE_STEPS = 10
ADAM_RATE = 1e-3


@dataclass(frozen=True)
class Schedule:
    steps: int
    rate: float  # the size of a step, as a share of a newly drawn weight's
    decay: float  # how far weights shrink in a step, as a share of the rate

    def share(self, step: int) -> float:
        return min((step + 1) / 100, 1, 0.01 + (1 - step / self.steps) / 0.8)


def orthogonalised(update: Tensor) -> Tensor:
    """Pushes every singular value towards 1, by Newton-Schulz iteration."""
    if update.shape[0] > update.shape[1]:
        return orthogonalised(update.T).T
    matrix = (update / (update.square().sum().sqrt() + 1e-9)).contiguous()
    for _ in range(4):
        gram = matrix @ matrix.T
        matrix = 3.4445 * matrix + (2.0315 * (gram @ gram) - 4.775 * gram) @ matrix
    return matrix


def muon_step(weight: Tensor, momentum: Tensor, rate: float, decay: float) -> None:
    """Momentum with an orthogonalised update."""
    assert weight.grad is not None
    momentum.mul_(0.95).add_(weight.grad)
    update = (weight.grad + 0.95 * momentum).flatten(1)
    step = orthogonalised(update).reshape(weight.shape)
    size = rate * (max(update.shape) / update.shape[1]) ** 0.5
    weight.data.mul_(1 - rate * decay).sub_(step, alpha=size)


def steps_done(checkpoint: Path) -> int:
    return int(torch.load(checkpoint)["step"]) if checkpoint.exists() else 0


def load_average(network: nn.Module, checkpoint: Path) -> None:
    network.load_state_dict(torch.load(checkpoint)["average"])
    network.eval()


def train(
    network: nn.Module,
    next_losses: Callable[[], Tensor],
    schedule: Schedule,
    checkpoint: Path,
    last_step: int | None = None,
) -> None:
    """Minimises the sum of the losses, resuming if it can. Leaves the averaged weights in place."""
    last_step = last_step or schedule.steps
    weights = {name: w for name, w in network.named_parameters() if w.requires_grad}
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
    for step in range(done + 1, last_step + 1):
        network.zero_grad(set_to_none=True)
        losses = next_losses()
        torch.autograd.backward(losses.sum())
        nn.utils.clip_grad.clip_grad_norm_(weights.values(), 5, error_if_nonfinite=True)
        recent.append(losses.detach())
        adam.param_groups[0]["lr"] = ADAM_RATE * schedule.share(step)
        adam.step()
        for name, momentum in momenta.items():
            muon_step(weights[name], momentum, schedule.rate * schedule.share(step), schedule.decay)
        if step % AVERAGE_STEPS == 0:
            for name, value in network.state_dict().items():
                if value.is_floating_point():
                    average[name].lerp_(value, max(0.02, min(1, 5 * AVERAGE_STEPS / step)))
        if step % CHECKPOINT_STEPS == 0 or step == last_step:
            seconds = time.monotonic() - started
            state = {"network": network.state_dict(), "adam": adam.state_dict(), "momenta": momenta}
            torch.save(
                {**state, "average": average, "step": step, "seconds": seconds},
                f"{checkpoint}.partial",
            )
            Path(f"{checkpoint}.partial").replace(checkpoint)
            means = " ".join(f"{loss:.3f}" for loss in torch.stack(recent).mean(0))
            progress = f"step {step} of {schedule.steps}, {seconds / 60:.1f} min, losses {means}"
            print(f"{checkpoint.stem}: {progress}", file=sys.stderr)
            recent = []
    load_average(network, checkpoint)
