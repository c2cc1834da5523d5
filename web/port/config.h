/* None of the optional features is there. */
#pragma once
