"""A small pretrained model, which sees one product at a time and no dates."""

import torch
from chronos import BaseChronosPipeline

from benchmarks.forecasts.cases import AHEAD, Sources, cases_of
from benchmarks.forecasts.forecast import CHANCES, Forecast

_MODEL = "amazon/chronos-bolt-tiny"


def chronos(sources: Sources) -> Forecast:
    torch.set_num_threads(1)
    pipeline = BaseChronosPipeline.from_pretrained(_MODEL, device_map="cpu")
    parts = []
    for case in cases_of(sources):
        sales = torch.tensor(case.past.sales[case.scored], dtype=torch.float32)
        quantiles, _ = pipeline.predict_quantiles(sales, AHEAD, CHANCES.tolist())
        parts.append(Forecast.in_units(quantiles.double().numpy()))
    return Forecast.joined(parts)
