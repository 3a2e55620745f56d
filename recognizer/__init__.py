"""Speech recognition and pronunciation scoring."""

import os

# Libraries that report to their makers read these when they are imported, whoever imports them.
# Child processes inherit them.
os.environ.update(ORT_DISABLE_TELEMETRY="1", HF_HUB_DISABLE_TELEMETRY="1", HF_HUB_DISABLE_UPDATE_CHECK="1")
